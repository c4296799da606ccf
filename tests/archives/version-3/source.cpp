// Holds poem. Run: g++ -std=c++17 -O2 THIS.cpp && ./a.out (cl /std:c++17)
#define _FILE_OFFSET_BITS 64
#define _TIME_BITS 64
#include<errno.h>
#include<fcntl.h>
#include<signal.h>
#include<stdio.h>
#include<stdlib.h>
#include<string.h>
#include<sys/stat.h>
#include<string>
#ifdef _WIN32
#include<io.h>
#include<sys/utime.h>
#include<windows.h>
#ifdef _MSC_VER
#pragma comment(lib, "shell32")
#endif
#else
#include<unistd.h>
#ifdef __linux__
#include<sys/xattr.h>
#endif
#endif
#define f return
#define l const
#define m void
#define n auto
#define i int
#define L length()
#define q char
#define r bool
#define g if(
#define u o(A)
#define D l x&a
#define E for(e
#define M struct
#define N signal
#define Ab SIG_IGN)
#define O using
#define P ;else
#define Aw tv_nsec+s.st_ctime;
#define Ac .c_str()
#define Aj to_string
#define W 65536
O namespace std;O k=unsigned q;O z=unsigned;O e=unsigned long long;O Q=l q*;e Ak(e a,e b){f a<b?a:b;}i Ax(i a){f a-33-i(a>34)-i(a>63)-i(a>92);}e Bq(Q a){f Ax(a[0])+Ax(a[1])*91;}Q Ay[]={"l3;o>O&3#!f<ChHg;ja!d!!!dd_Wm&a]%!lx5`wU#&n$9-%*C7)gOd!B[*FjK![hr#5,MtCAc'4md[X%f>qTHJrUmQkg1-WT84~lx7-eXyTu#Y&u.Y:;d,oMDun[P^++#F`2yYBdol_7!u,Y$FBaAe,xDg|iB}|O]p2x4u4+<AWu[_f6-}4{`x7l/-NHfrOgwOf}lY{Ewk(30ylhVp-=q4Go++fFvWHpxQq4zovA<NVQ&+%uNZ]AQC#K[Rq-`^g+VHPa4a$c}ks3.q^I0clwoeV[}sWUm2Qfiy<x,gZyElM5.}&*1>&:1(~&zd2s:W]09@wW{1NA4l#+Y2vWL+/4mkaZcCCejH{W31e,Ki9GM={Y3P':_iqUb-g3'LVkn=Xz'.1I3BWj-Yt0b@YpInhX;+w|oK[UAgNm#<goAvX07[&L&K*F*i-eyKx`]qr*wX7KotQIU5C|=xS(E;=C7S(8}:;`$/x;@bJveSna{r49Qgqyi,XU3gpEfks}dtt0[;hrE86lI`KXo^]p](Og#K.t%]]Uo}Yz*D%>YD~y,c0MtN2H3ws<'0alZO/tx32Zcf9nfk!FI5%}wK!P0[NY>Tr%v}ft+n84NMQ>`|s@vn;;{l}#+|HY46.gQvBFf@;I(OoH%H9>>=mqO_9//|f(8]$#x5&_q>*-#o103WNqw_}[Jn_]~{<w8)E_:g@2TvH0mF!ZP|.{M8T^[[+_s;YlsQ`ZP=d}{uXb#BHO<KWvLVPiN@<`sWl[3=f`]A5Ks1a='FaJDBfe@^Ym}n#j{Ok,ym^vF0%}>nwIV=R`pe)N=%H^hE`6(oX9FYQb|zarw[Z'1|jxJ[7-J.^6~AfcDs<+2O^Pv[8+*AtgT3n_C}cif^8[;Q/:25Y<Je`O~,wY0}OO+5z{<OB1wEpm:sHhRufy2x=xy^elXrC'1O0gqIMNZH.alA<}u{al|@SuCuz_gaCyl}ta}1M#_|qS;4v}2{{zLurgfZoa9[ZN<WzN#~:4v{QD;+qvO|Di&|er>yl}laAZ@rir9|,O!PGL)^ANLL2<(|Cp#Wx|.c7qFxBGDdXrBlz!U6|(r*}}3,bRKz:@OU&zFxto#w+rT`*+>oufQ6RT,c.ISp.zk}<Of6Q{X|Q,<6Ofq}ZR8IRrWOSpYOUw0g6DW+=OLf]zoB2aqo`c3TrCB2tvT.|}p]}pCH,@iz&!"};
e Al(){f Ak(965,sizeof Ay/sizeof(Q)*(8000*13/8));}e Az(e a){f Bq(Ay[a/8000]+a%8000*2);}m Ba(e a,k*b,e d){E c=a*8;d>0;--d,c+=8){e h=Az(c/13)|Az((c+7)/13)<<13;*b++=k(h>>c%13);}}M Br{l k*b;e d;k*c;e h;m*a;};M Bs{l k*a;e d,b;e c()l{e h=b/8,j=0;E w=h;w<h+8;++w)j=j<<8|(w<d?a[w]:0);f j<<b%8;}};r Bt(k*a,e b,e d,e c,e h){g c-1>=d||h>b-d)f 0;k*j=a+d;l k*w=j-c;E G=0;G<h;++G)j[G]=w[G];f 1;}M Bb{z a,d;};e Bu(e){f W*sizeof(Bb);}r Bv(l Br&a){n*b=(Bb*)a.a;Bs d{a.b,a.d,0};e c=257,h=9;E j=0;j<a.h;){e w=(1<<h)-c,G=d.c()>>(64-h);r Bp=G/2<w;e _=Bp?G/2:G-w;d.b+=Bp?h-1:h;g _==256){c=257;h=9;continue;}e Aa=1;g _<256)a.c[j]=k(_)P{Aa=b[_].d;g!Bt(a.c,a.h,j,j-b[_].a,Aa))f 0;}g c<W){b[c++]={z(j),z(Aa+1)};g(c-1)>>h!=0)++h;}j+=Aa;}f 1;}O x=string;x y,A,B;e R,X,Y;i p,t;volatile i Am;m An(i a){Am=a;}
#ifdef _WIN32
M _stat64 s;n Ad=_wstat64;n Ao=_wopen;n Bc=_wrmdir;n Ap=O_BINARY;Q Aq="/\\:";n o(D){n*b=new wchar_t[a.L+1];MultiByteToWideChar(CP_UTF8,0,a Ac,-1,b,a.L+1);f b;}m Bd(q**&a){_setmode(1,O_BINARY);i b=0;n*d=CommandLineToArgvW(GetCommandLineW(),&b);a=new q*[b+1]{};while(b-->0)WideCharToMultiByte(CP_UTF8,0,d[b],-1,a[b]=new q[99999],99999,0,0);}i Be(D,i){f y[a.L]==58?1:_wmkdir(o(a));}r Bf(D){wchar_t b[999];wchar_t*d=0;GetFullPathNameW(o("C:/"+a),999,b,&d);f d==b+3&&!lstrcmpW(d,o(a));}e Ar(){f s.st_mtime;}m Bg(){WaitForSingleObject(CreateMutexA(0,0,"Global\\sfx"),-1);}i Bh(){_utimbuf a;a.actime=a.modtime=R;_futime(p,X<1024?&a:0);f t?_commit(p):0;}i Bi(){n*a=o(B+".sfx");for(i b=50;_wrename(o(B),u);Sleep(99)){g!--b){_wrename(a,u);f errno=EACCES;}g t)_wrename(u,a);}f 0;}m Ae(){for(D:{B,B+".sfx"}){_wchmod(o(a),384);_wunlink(o(a));}}
#else
M stat s;n Ad=lstat;n Ao=open;n Bc=rmdir;n Ap=0;Q Aq="/";n o(D){f a Ac;}m Bd(q**&){g N(SIGHUP,An)==Ab N(SIGHUP,Ab;N(SIGPIPE,Ab;N(SIGXFSZ,Ab;}i Be(D,i b){f mkdir(o(a),b);}r Bf(l x&){f 1;}e Ar(){
#ifdef __APPLE__
f s.st_ctimespec.Aw
#else
f s.st_ctim.Aw
#endif
}m Bg(){for(;!Am;usleep(999)){p=open(o(y+"."),O_RDONLY);M flock a={};a.l_type=F_RDLCK;fcntl(p,F_SETLK,&a);a.l_type=F_WRLCK;g fcntl(p,F_GETLK,&a)||a.l_type==F_UNLCK)break;close(p);}}i Bh(){timespec a[2]={};a[0].tv_sec=a[1].tv_sec=R;futimens(p,X<1024?a:0);g t&&fchown(p,s.st_uid,s.st_gid))errno=fchown(p,-1,s.st_gid);g t==S_IFREG){
#ifdef __linux__
q b[1<<17];q*d=b+W;l q*end=b+llistxattr(u,b,W);for(l q*c=b;c<end;c+=strlen(c)+1)g fsetxattr(p,c,d,lgetxattr(u,c,d,W),0))fputs("an attribute or capability cannot be kept\n",stderr);fchmod(p,X&511&~Y);
#endif
}f t?fsync(p):0;}i Bi(){f!t&&!link(o(B),u)?0:!t&&(!Ad(u,&s)||errno!=ENOENT)?1:rename(o(B),u);}m Ae(){unlink(o(B));}
#endif
z Bw(z a,k b){a^=b;for(i d=0;d<8;++d)a=a>>1^(a&1)*0xEDB88320;f a;}z Bx(z a,l k*b,e d){z c=~a;e h=0;while(h<d)c=Bw(c,b[h++]);f~c;}m H(r a);e I,As,v,At;k*S;k*Z;template<class a>e Af(a b){e d=0,c=128;for(i h=0;c>127;h+=7)c=b(),d|=c%128<<h%64;f d;}e J(){f Af([]{k a=0;H(I<Al());Ba(I++,&a,1);f a;});}r Au(){g I==Al())f 0;As+=v;e a=J();J();v=J();e b=J();At=J();H(v-1<(1<<24)&&b<=Al()-I);e d=Bu(v);free(Z);Z=(k*)(calloc(d+b+v,1));H(Z);k*c=Z+d;Ba(I,c,b);I+=b;S=!a?c:c+b;H(!a||Bv({c,b,S,v,Z}));H(Bx(z(As+b),S,v)==At);f 1;}r By(Q a){f!(*a&224)||*a==127||((*a&255)==194&&(a[1]&224)==128);}x Bj=" --list --check --info --stdout --help --force -q --quiet --same-permissions --keep-directory-symlink --nodiskspace --noexec ",Ag,T,Ah;e F,Ai,Bk;r Bl,Av;FILE*C;m U(D,l x&b,l x&d,FILE*c=stdout){x h=a;for(l q&j:b)h+=By(&j)?63:j;fputs((h+d+"\n")Ac,c);}m K(D,l x&b,i d=1){g C)fclose(C);Ae();E c=Ah.L;c-->0;)g!Ah[c])Bc(o(y.substr(0,c)));U("",a,": "+b,stderr);exit(d);}m H(r a){g!a||Am)K(Ag,a?"interrupted":"damaged, or out of memory");}m V(r a){g!a)K(A,strerror(errno));}m Bm(){I=4;As=v=0;J();J();Au();k*a=S+4;T=(q*)a;a+=T.L+1;n b=[&]{f*a++;};X=Af(b);R=Af(b);R=R/2^(0-R%2);Ai=Af(b);}m Bn(FILE*a){while(Au())E b=0;a&&b<v;b+=4096){l k*d=S+b;e c=Ak(v-b,4097);V(a==C&&c>4096&&!*d&&!memcmp(d,d+1,4095)?fseek(a,4096,SEEK_CUR)==0:fwrite(d,Ak(c,4096),1,a)!=0);}V(!fflush(a));}r Bo(){n*a=C;C=0;f!fclose(a);}i main(i,q**a){N(SIGINT,An);N(SIGTERM,An);Bd(a);Bk=Y=umask(0);for(Ag=*a;*++a;){x b=*a;e d=Bj.find(" "+b+" ")+1;g(b=="-C"||b=="--target")&&a[1]&&*a[1])y=*++a+x("/")P g!d||(d<=32&&F!=0))K(b,"wrong usage; see --help",2)P g d<=32)F=d;Bl|=b=="--force";Av|=b=="-q"||b=="--quiet";Y=b=="--same-permissions"?0:Y;}Bm();g!F){H(!strpbrk(T Ac,Aq));A=y+T;g!Bf(T))K(A,"this system cannot hold the name");{Ah=y;E c=1;c<y.L;++c)g strchr(Aq,y[c])&&!Be(y.substr(0,c),(511&~Bk)|448))Ah[c]=0;Bg();B=y+".sfx-"+Aj(At)+"-";Ae();}t=!Ad(u,&s)?s.st_mode&S_IFMT:0;r h=t==S_IFREG&&e(s.st_size)==Ai&&(C=fdopen(Ao(u,O_RDONLY|Ap,0),"rb"))!=0;g h){while(Au())E j=0;j<v;++j)h&=getc(C)==S[j];Bo();}g!h){g t==S_IFDIR)K(A,"a folder is in the way");g t&&!Bl)K(A,"exists and differs; --force replaces it");{Bm();p=Ao(o(B),O_WRONLY|O_CREAT|O_EXCL|Ap,i(X&511&~Y));V(p>=0&&(C=fdopen(p,"wb"))!=0);Bn(C);V(!Bh()&&Bo());e w=Ar();g t&&!Ad(u,&s)&&Ar()!=w)K(A,"was changed meanwhile");V(!Bi());Ae();}}g!Av)U(h?"":"Wrote ",A,h?" is already there":"");}else{A="output";g F==1)U(Aj(Ai)+"\t",T,"")P g F==16)U("Entries: 1\nBytes: ","",Aj(Ai))P g F==32)U("Usage: ",Ag," -C DIR"+Bj)P{Bn(F==23?stdout:0);g F==8&&!Av)U("",Ag," is intact");
}V(!fflush(stdout));}}
