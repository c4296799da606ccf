// Holds tree and 8 more. Run: g++ -std=c++17 THIS.cpp && ./a.out (cl /std:c++17)
#ifdef _WIN32
#include<windows.h>
#ifdef _MSC_VER
#pragma comment(lib, "advapi32")
#pragma comment(lib, "shell32")
#endif
#else
#define _FILE_OFFSET_BITS 64
#define _TIME_BITS 64
#include<dirent.h>
#include<fcntl.h>
#include<sys/file.h>
#include<sys/stat.h>
#include<sys/statvfs.h>
#include<sys/wait.h>
#include<unistd.h>
#include<atomic>
#include<cerrno>
#include<csignal>
#include<cstdio>
#include<cstdlib>
#include<cstring>
#include<ctime>
#endif
#define h return
#define p const
#define q bool
#define o ;if(
#define u void
#define E struct
#define Cc template<class c
#define Ak _&c,T&a)
#define v int
#define M h 0;
#define D c,a
#define Aq k c,k a
#define B for(
#define j c)
#define Ae c,l a
#define C c.e
#define An while(
#define Cd else if(
#define Aa char
#define n a)
#define N c.b
#define O a.c
#define Ce HANDLE
#define J h c
#define r b)
#define Ab c,p
#define U a.Ah
#define Gy &FILE_ATTRIBUTE_DIRECTORY)
#define Af l d
#define F if(
#define Gz ERROR_SHARING_VIOLATION
#define y );h
#define Z c.i
#define Ac c.d
#define Ad b.c
#define Dr Er(j.a()
#define Bl d==1
#define Ha ERROR_NOT_SUPPORTED
#define Ai p S
#define Aj c.c
#define Ic WideCharToMultiByte(CP_UTF8,0,c,-1
#define Cx using
#define Al 0 o
#define Cy DWORD
#define w );
#define Ao a.b
#define Ap a.e
#define Au l f
#define Ar a.Y
#define Fw CloseHandle
#define A d)
#define Ek wchar_t
#define Hb c,GENERIC_WRITE
#define Av c.g
#define Aw h Bx
#define Ez AT_FDCWD
#define Bd l b
#define Ba h b
#define Bb d.c
#define Id "wrong usage; see --help",2
#define As m()
#define Ds a,l r
#define Ie MOVEFILE_REPLACE_EXISTING)
#define Be l e
#define Bf p v
#define Bg a.a
#define Dz break;
#define El R*b,Af)
#define If p Az&a,c&b,k(*A(c&b,T&f))
#define Bj c.f
#define Em sizeof
#define Cz auto
#define En signal
#define Cp l i)
#define Ax ){M}
#define Fa i.e();b
#define Da h d;
#define Ig FILE_ATTRIBUTE_READONLY
#define Bm k j
#define Ea a.i()
#define Bn c.Y
#define Bo h Ck
#define Bp [&]
#define Bq s b
#define Hc GetStdHandle
#define Ih J==ERROR_ACCESS_DENIED
#define Fx unsigned
#define Bt l g
#define Cf p R
#define Bu c.a
#define Db h 1;
#define Bv b.g
#define Fy MAX_PATH
#define Br c()
#define P f)
#define Hd MoveFileExW
#define Ii ==INVALID_HANDLE_VALUE
#define Fz SIG_IGN)
#define Cg k c
#define Ch c,b
#define Ci c.H
#define Q 0;
#define Cj 0;B
#define Ik p Do&Ab Dj&a,R*b,p Lj*d
#define Dt d!=4
#define Eo errno
#define He c,O_RDONLY
#define Cm l a
#define Cn a.f
#define Co s j
#define Il GetFileAttributesW
#define Im Cv&Ae,u(*r(Cv&c,Af,Fs&P
#define V 0)
#define W 1)
#define In d.ftLastWriteTime
#define Bw d&&
#define Io "standard output"
#define Cq k d
#define Eb c[1]
#define Cr c.G
#define Cs u*a
#define Ec d==4
#define Ed 4095
#define Ee Nk(D)
#define Ip u*Ab S&a,Bd,Cf*d,Au)
#define Iq P{h Jj(f,a,b,A;}w
#define Ir STD_ERROR_HANDLE
#define Ag c==
#define Fb Ab S&n
#define Fc Bz(n.c
#define Ef Hz(D)
#define Ep ;else
#define Dc k b
#define Dd p By
#define De p T
#define Df h f
#define Is d.e,d,f y*this;
#define Dg o d
#define Dh Qi()
#define Di Gs(D
Cx namespace std;Cx R=Fx Aa;Cx Ij=Fx short;Cx K=Fx;Cx l=Fx long long;Cx Bc=long long;Cx k=p Aa*;l Ct(l Ae){J<a?c:a;}l Fd(l Ae){J>a?c:a;}v It(v j{J-33-v(c>34)-v(c>63)-v(c>92);}l Lg(Bm{h It(c[0])+It(Eb)*91;}k Iu[]={"l3jWw{@>Z!Un<aU]9}>!Jj:$7#my*s||KRxq,'6Go6+(6![$.Q8CZ!.!15GL2+bI6Q)PR&,$za6}/$R7WG$PL}9vg]K%&Rg$4f}o:|XHK#<RHSOslNfN{Mt^`#VzE+0ta}%`O`w^,XsU2A6Y4xeF_u^{pA$m*8*b%!O`%w>maub5M[=!6Qa=t8qU-P,r'xASNnptD!}_v#1FM!R%R#t!l&8>q0+Apg!A@]km<'DSpO#Pb[AGAQpt~'I{8Nxq8q:$q0Q)+`!A#`+V'S9L)t/rBzRf]iZ@J-V+NXj.4m)(X$~PmX}xel**}S1*}0P|ljjtv$LBBf=+V5!&j9BWTkGM~wODp_%il9[BOXGw+`[t1nYyj'yPR`c74+Z&#HT[t72e;krq$O-<#jr!sk>69}WuV3LhKl[,,6onOk3iPJo*!3Ok$UEh+htM3X6,U3W^a|lY>%*=pDKIZSx6U`+:=J$1IBA.:VU^@>kUXH]x50'!5'FCt&sK+_yxn<((u0ZFeI^]KKq0%)%s[Ysx(l|DR3_sEWu4;m/^QhG7!8EH{2[Avn<a`2iaRqFpSrdoyJ5U>PlBq(mHF6hbLUFYK_N'<MGz]cwS(wHVZvRpo_SL|cws8jU;jGLa$@nY~Wq0'*$X[]Tvn/b_o]].d2`N].Yj}RnX_x}I@Re&-yaDAX5O@xv)w&]p/_V0P]wN-+[1xX`I3NaFD2aXi'G,u!wSTE%{SJ5(3(&5F&CpJhxj0rzxuu]r)1[5ZLKx:l--92IFg|ss4^1{{S6ARbE<^zr^D|Is295@slt!`4%]~QbfjVp5Zj*bA44:;F5:1SiEU+&I0y#SgPFfzdEa]Zox`r}Fa/Y3d)W}4PHaU&rt%OCD2'<t4OR4CQD<})*kxq6/%`^&|4`2]>4@Upy)O)G[hpf%aWI/<|Cd[=Z`TExs(:lwg9k<6!}V6J+x)MC=&,61q4yy8VwSjvd1Hsv_mKf`/]Tg!].{ufqm}#8YT_*35$<[JT2;:toUy1>,8]9w%p']5m]WLy>B,7$mG*N&O*XU>V^52+owWj0eyI{hpJvztUh5IHgBd0K$ZoYI,WC{j|)S|J2ajB45kB4zRjXtwzYmVh0,.,94VaJ=%EL%jPfzw5IPfo{Q_`CC{+7hLLhU!UOtarp=KQz/n|3Dp#OceupWnj$U'W42NC{51Pk0{I.Z[[Wc*<.0bwIC-FoTCAzoAPQn/45N7d@^|EQAz}3[$#Pj5fHn;rl]vE~rulMOjDd1NIj%1fG#0v[}}qHdAC[YqIzY8-qqC'J[ww-_372Q,Z$p>/'44D6cU}Ti.RO7XpAK/^E5c,yKH;3z:x}I]dyqcz2Uf&QuN<%Y'Kf29ygS>%-Z6W^loA>;vcOeY|9cXK7qZ2rZiqf1yi$lKU';`@~eyz)mV`K]`D!vxVtFe=]+,l|}&;4}W,"};
l Iv(l j{h Lg(Iu[c/8000]+c%8000*2);}u Lh(l c,R*Ds{B Af=c*8;b>Q--b,d+=8){Au=Iv(d/13)|Iv((d+7)/13)<<13;*a++=R(f>>d%13);}}q Li(R*Ae,Bd,Af,Au){F d-1>=b||f>a-b)M R*e=c+b;Cf*g=e-d;B l i=0;i<f;++i)e[i]=g[i];Db}E Lj{K D;};E Fe{u(*A(Cs,Au);Cs;Bd;u c(Au){b+=f;d(a,P;}};E Ff{Cf*b;Af;R*e;Bt;u*c;Au;p u*i;Fe*a=Q};E Fg{Cm;l(*r(Af);q(*j(p Ff&A;};E Lk{K c[4]={1,2,3,4};u a(K b,Af){c[3]=b>2?c[2]:c[3];c[2]=b>1?Eb:c[2];Eb=b>0?c[0]:Eb;c[0]=K(A;}};K Iw(K c,K n{h Fd(c>>a,W-1;}l Ll(K c,K n{K b=Iw(D y l{c-(b<<n}<<b;}E Ga{Cf*c;Cm,b;Au()p{Be=b/8,g=Cj l i=e;i<e+8;++i)g=g<<8|(i<a?c[i]:0 y g<<b%8;}Af(Be){Bt=f();b+=e;h g>>1>>(63-e);}};E Lm{Ij b[1<<12];q d(Ga&a,Au){R e[512]={};B Bt=0;g<f;){l i=a.d(4)o i>12)g+=1<<(i-12)*2 Ep e[g++]=R(i);}l m=Cj l t=1;t<=12;++t)B Bt=0;g<f;++g)F e[g]==t)B l H=1<<(12-t);H>Q--H)b[m++%4096]=Ij(g*64+t y m==1<<12;}l c(Ga&a)p{Au=b[Cn()>>52];Ao+=f%64;Df/64;}};l Ix(Ga&Ae,K r{h Ll(a,r+Ac(Iw(a,r);}l Ln(l Ax q Lo(p Ff&j{Ga a{N,Ac,0};R*b=C;Af=Av;Lm f,e;Lk g;B l i=0;i<d;){F!f.d(a,449)||!e.d(a,104))M B l m=0;i<Bw(m=f.c(n)!=256;){F m<256){b[i++]=R(m);continue;}l t=2+Ix(a,m-257,3);m=e.c(a)o m<4)g.a(m,g.c[m])Ep g.a(3,1+Ix(a,m-4,2))o!Li(b,d,i,g.c[0],t))M i+=t;}}Db}p Fg Lp{3,Ln,Lo},Lq[]={Lp};p Fg*Iy(l j{B p Fg&a:Lq)F Bg==c)h&a;M}p l Lr=1<<26,Ls=l{1}<<60;p Bc Iz=-(1LL<<31),Lt=(1LL<<33)-1;Cx s=v;R*Du(l j;k Gb="interrupted";E Bh{v d;Cm,f;Bc i;Bt,c,e;q b(p Bh&m)p{h Dt&&d==m.Bw Ag m.c&&e==m.e;}};s Fh(Bm;u Gc(Bc j;E Fi{u(*j(u*n;Cs;};k Dv="out of memory";Cc>c*Eq(l n{h(c*)Du(a*Em(j+W;}q Lu(Bm{h!(*c&224)||*Ag 127||((*c&255)==194&&(Eb&224)==128);}E I{Aa c[9000];Cm=0;u b(k i){l m=a;An*i&&m<9000-1)c[m++]=*i++;e(m);}u g(Cp{Aa m[]={Aa(i),0};b(m);}u e(Cp{a=i;c[a]=Q}u f(Cp{Aa m[21];Aa*t=m+20;*t=0;do*--t=Aa(48+i%10),i/=10;An i>V;b(t);}u d(k i){B;*i;++i)g(Lu(i)?63:*i);}};I Dw(Aq,Bd=0,Af=V{I f;B;*c;++c)F*Ag 37)f.d(n;Cd*Ag 35)f.f(r,b=d Ep f.g(*j;Df;}v Ja(Aq){An*c&&*Ag*n++c,++a;h R(*j-R(*n;}q Dx(Aq){h!Ja(D);}k Hf(Aq){An*a&&*Ag*n++c,++a;h*a==0?c:Q}l Gd(Bm{Cm=0;An c[a])++a;h a;}
#ifdef _WIN32
Bf Fj=32768;Cx Jb=p Ek*;Aa*Jc(Jb j{v a=Ic,0,0,0,V;Cz*b=Eq<Aa>(n;Ic,b,b?a:0,0,0 y b;}E Hg{Ek c[Fj];v a;};Hg Ge(Cg,v a=-W{Hg b;Ad[0]=0;b.a=MultiByteToWideChar(CP_UTF8,0,D,Ad,Fj y b;}E Fk{Ek c[6+Fj];v e;Jb a()p{J+e;}u b(k A{B Au=Gd(A;f>Q)c[--e]=R(d[--f]w}};Fk Er(Bm{Fk a;Ap=6;Cz*b=O+6;*b=0;GetFullPathNameW(Ge(j.c,Fj,b,0)o b[0]!=92)Ao("\\\\?\\");Cd b[2]!=63&&b[2]!=46)++Ap,Ao("\\\\?\\UNC" y a;}s Bx(v j{J?0:s(GetLastError()w}k Ck(Co{Bf a=4863,b=512 o!c)M Ek d[b];K f=FormatMessageW(a,0,c,0,d,b,V;An f>0&&(d[f-1]<=32||d[f-1]==46))d[--f]=0;k e=f>0?Jc(A:0;h e?e:"The system has failed";}q Gf(Co{J==ERROR_FILE_NOT_FOUND||Ag ERROR_PATH_NOT_FOUND;}q Dn(Co{J==ERROR_FILE_EXISTS||Ag ERROR_ALREADY_EXISTS;}q Fl(Co{Ih;}q Fm(Co{J==Ha||Ag ERROR_INVALID_FUNCTION||Ag ERROR_INVALID_PARAMETER;}q Gg(Co{Ih||Ag Gz||Ag ERROR_LOCK_VIOLATION;}q Jd(Cy j{Cy a=0;h GetConsoleMode(Hc(j,&n!=Q}s Es(v Ab u*Ds{p Cy d=!c?STD_OUTPUT_HANDLE:Ir;Cy f=Al!b)h Al b<Fj&&Jd(A){Hg e=Ge(k(n,v(r y Bx(WriteConsoleW(Hc(A,e.c,e.a,&f,0)w}Aw(WriteFile(Hc(A,a,K(r,&f,0)w}u Hh(v j{ExitProcess(j;}R*Du(l j{J!=(SIZE_T)c?0:(R*)(VirtualAlloc(0,c,MEM_RESERVE|MEM_COMMIT,PAGE_READWRITE)w}u Fn(R*c,l){VirtualFree(c,0,MEM_RELEASE);}l Bk(l&Ae){h InterlockedExchangeAdd64((Bc*)(&j,Bc(n);}l Je;v WINAPI Lv(Cy){Bk(Je,W;Sleep(INFINITE y 1;}u Jf(){SetConsoleCtrlHandler(Lv,W;}q Dh{h Bk(Je,V!=Q}u Fo(){Sleep(W;}l Gh(Ax l Fp(l Ax Aa**Jg(Aa**){v c=0;Cz*a=CommandLineToArgvW(GetCommandLineW(),&j;Cz*b=Eq<Aa*>(c+W;B v d=0;d<c;++d)F!b||!(b[d]=Jc(a[d])))Es(1,"out of memory\n",14),Hh(1 y b;}l Hi;Cc>s Gi(c n{Bf b=100;s d=a();An Gg(A&&Bk(Hi,W<r{Sleep(50);d=a()o!d)Bk(Hi,0-Bk(Hi,0)w}Da}Bf Hj=33554432;s Jh(Cg,K a,K b,K d,Ce&P{f=CreateFileW(Dr,a,7,0,b,d,0 y f Ii?Bx(V:Q}Cc>s Fq(k a,K b,K d,c P{Ce e=0;Cz g=Bp{h Jh(a,b,OPEN_EXISTING,d,e);};s i=g();i=i==Gz?Gi(g):i o!i)i=f(e),Fw(e y i;}OVERLAPPED Ji(l j{OVERLAPPED a={};a.Offset=K(j;a.OffsetHigh=K(c>>32 y a;}s Jj(Ce Ae,El{Cz f=Ji(n;Cy e=0;s g=Bx(ReadFile(Ch,K(A,&e,&f)y!g&&e<d?ERROR_HANDLE_EOF:g;}q Hk(Aa j{J==47||Ag 92||Ag 58;}q Jk(Bm{An*c&&!Hk(*j)++c;h*Ag 0&&c[-1]!=46&&c[-1]!=32;}p Bc Jl=11644473600;l Hl(l Ae){J<<32|a;}q Lw(Bm{WIN32_FIND_DATAW a;Cz*b=FindFirstFileW(Dr,&n;Ba Ii||(FindClose(r&&(a.dwReserved0&536870912)!=V;}s At(Cg,Bh&a,q r{BY_HANDLE_FILE_INFORMATION d={};s f=Fq(c,0,b?Hj:35651584,Bp(Ce e){Aw(GetFileInformationByHandle(e,&A w});K g=d.dwFileAttributes;q i=!b&&(g&FILE_ATTRIBUTE_REPARSE_POINT)&&Lw(j;a.d=f?4:i?2:(g Gy?1:0;Bg=Hl(d.nFileSizeHigh,d.nFileSizeLow);Cn=!a.Bw(g&Ig)?365:511;a.i=Bc(Hl(In.dwHighDateTime,In.dwLowDateTime)/10000000)-Jl;a.g=0;O=d.dwVolumeSerialNumber;Ap=Hl(d.nFileIndexHigh,d.nFileIndexLow y Gf(P?0:f;
}s Jm(k Ae,El{h Fq(c,GENERIC_READ,0,Bp(Ce Iq}q Jn(k,k Ax l Jo(Bm{ULARGE_INTEGER a;h GetDiskFreeSpaceExW(Dr,&a,0,V?a.QuadPart:~l{0};}s Hm(Cg,l){Ce a=0;Bq=Jh(Hb,CREATE_NEW,0,n;Ba?b:Bx(Fw(n);}s Fr(Cg,l){Aw(CreateDirectoryW(Dr,0)w}s Jp(k,k){h Ha;}s Gj(Aq){Aw(CreateHardLinkW(Er(n.a(),Dr,0)w}q Jq(Ax s Jr(k Ae,p El{h Fq(Hb,0,Bp(Ce P{Cz e=Ji(n;Cy g=0;Aw(WriteFile(f,b,K(A,&g,&e)w}w}s Eg(k Ae){Fk b=Er(j;K d=Il(b.a())Dg==INVALID_FILE_ATTRIBUTES)Aw(V;K f=(d&~1U)|(!(a&128)?Ig:0 y f==d||(d Gy?0:Bx(SetFileAttributesW(b.a(),f?f:FILE_ATTRIBUTE_NORMAL)w}s Js(Cg,Bc n{Bd=(a+Jl)*10000000;p FILETIME d={K(r,K(b>>32)};h Fq(c,FILE_WRITE_ATTRIBUTES,Hj,Bp(Ce P{Aw(SetFileTime(f,0,&d,&A w}w}s Jt(Aq){Bf b=1<<17;K d[]={OWNER_SECURITY_INFORMATION,GROUP_SECURITY_INFORMATION,DACL_SECURITY_INFORMATION};R*f=Du(r;B K e:A{Cy g=Al f&&GetFileSecurityW(Dr,e,f,b,&g))SetFileSecurityW(Er(n.a(),e,P;}Fn(f,r;M}s Gk(Cg,q n{Bq=Fq(Hb,Hj,[](Ce A{Aw(FlushFileBuffers(A w}y a&&b?Ha:b;}s Ju(Aq,K r{h Gi(Bp{Aw(Hd(Dr,Er(n.a(),r);}w}s Et(Aq){Eg(a,511 y Ju(D,Ie;}s Hn(Aq){h Ju(D,V;}q Lx(p Fk&j{Ek a[Fy+1];Ek b[Fy+1]o GetTempPathW(Fy,n-1>=Fy||!GetTempFileNameW(a,Ge("sfx").c,0,r)M q d=Hd(Bu(),b,Ie!=Al!DeleteFileW(r)Hd(b,0,MOVEFILE_DELAY_UNTIL_REBOOT y d;}s Gl(Bm{Fk a=Er(c)o(Il(Bg())Gy)h Fh(j;Eg(c,511 y Gi(Bp{Bq=Bx(DeleteFileW(Bg())y Gg(r&&Lx(n?0:b;}w}s Fh(Bm{s a=0;Gi(Bp{a=Bx(RemoveDirectoryW(Dr)y a==ERROR_DIR_NOT_EMPTY?Gz:a;}y a;}q Jv(Cg,Bc&n{Bh b;q d=!At(Ch,W&&b.Ec;I f=Dw("Global\\sfxgen-#-#","",Ad,b.e);Cz*e=CreateMutexW(0,0,Ge(f.j.j;s g=Bx(V;a=(INT_PTR)e;q i=!Bw!Dn(g)&&!Fl(g)o!i)Gc(n;h i;}u Gc(Bc j{Fw((Ce)((INT_PTR)j);}l Jw(){SYSTEM_INFO c;GetSystemInfo(&j;J.dwNumberOfProcessors;}l Jx(){MEMORYSTATUSEX c={};c.dwLength=Em c;GlobalMemoryStatusEx(&j;J.ullTotalPhys;}Cy WINAPI Ly(u*j{p Fi&a=*(Fi*)c;O(a.n;M}Ce Jy[64];l Ho;q Jz(Fi&j{Bf a=1<<20;Ce b=Ho<64?CreateThread(0,a,Ly,&c,0,V:Al b)Jy[Ho++]=b;Ba!=Q}u Ka(l j{B Cy a=200;c>Q--j{Ce b=Jy[--Ho];a=!WaitForSingleObject(b,n?a:0;Fw(r;}}q Kb(){h Jd(Ir);}K Hp(){h GetTickCount(w}
#else
q Hk(Aa j{J==47;}q Jk(k){Db}s Bx(Bc j{J<0?Eo:Q}k Ck(Co{J?strerror(j:Q}q Gf(Co{J==ENOENT||Ag ENOTDIR;}q Dn(Co{J==EEXIST;}q Fl(Co{J==EACCES;}q Fm(Co{s a[]={EPERM,EINVAL,EMLINK,ENOSYS,ENOTSUP,EOPNOTSUPP};B Bq:a)F Ag b)Db M}q Gg(s Ax Cc>s Hq(Cm,c r{B Af=0;d<a;){Bc f=b(d)o f<=0)Df<0?Eo:EIO;d+=f;}M}s Es(v Ab u*Ds{h Hq(b,Bp(Af){h write(c+1,k(n+d,b-A;}w}R*Du(l j{J==(size_t)c?(R*)(calloc(c,W):Q}u Fn(R*c,l){free(j;}u Hh(v j{_Exit(j;}atomic<v>Kc;u Hr(v j{Kc=c;}u Jf(){En(SIGINT,Hr);En(SIGTERM,Hr);v c[]={SIGHUP,SIGQUIT,SIGUSR1,SIGUSR2,SIGALRM};B v a:c)F En(a,Hr)==Fz En(a,Fz;En(SIGPIPE,Fz;En(SIGXFSZ,Fz;}q Dh{h Kc!=Q}u Fo(){usleep(1000);}l Bk(l&Ae){static atomic<q>b;An atomic_exchange(&b,W){}Af=c;c+=a;b=0;Da}l Gh(){h geteuid(w}l Fp(l j{h umask(j;}Aa**Jg(Aa**j{J;}Cc>s Gm(k a,v b,Af,c P{v e=open(a,b|O_CLOEXEC,v(A)o e<0)h Eo;s g=f(e),i=Bx(close(e)y g?g:i;}s At(Cg,Bh&a,q r{E stat d={};s f=Bx(b?stat(c,&A:lstat(c,&A);a.d=f?4:S_ISREG(d.st_mode)?0:S_ISDIR(d.st_mode)?1:S_ISLNK(d.st_mode)?2:3;Bg=d.st_size;Cn=d.st_mode&Ed;a.i=d.st_mtime;a.g=d.st_uid;O=d.st_dev;Ap=d.st_ino;h Gf(P||f==ELOOP?0:f;}s Jj(v Ae,El{h Hq(d,Bp(Au){h pread(Ch+f,d-f,a+P;}w}s Jm(k Ae,El{h Gm(He,0,Bp(v Iq}q Jn(Aq){Aa b[Ed+1]={};h readlink(Ch,Ed)>0&&Dx(b,n;}l Jo(Bm{E statvfs a={}o statvfs(c,&n||!a.f_blocks)h~l{0};h l{Gh()==0?a.f_bfree:a.f_bavail}*a.f_frsize;}s Hm(k Ae){h Gm(c,O_WRONLY|O_CREAT|O_EXCL,a,[](v Ax w}s Fr(k Ae){Aw(mkdir(D)w}s Jp(Aq){Aw(symlink(a,j);}s Gj(Aq){Aw(linkat(Ez,c,Ez,a,0)w}s Jr(k Ae,p El{h Gm(c,O_WRONLY|O_NOFOLLOW,0,Bp(v P{h Hq(d,Bp(Be){h pwrite(f,b+e,d-e,a+e);}w}w}s Eg(k Ae){Aw(chmod(D)w}s Js(Cg,Bc n{E timespec b[2]={};b[0].tv_sec=b[1].tv_sec=a;Aw(utimensat(Ez,Ch,AT_SYMLINK_NOFOLLOW)w}s Jt(Aq){E stat b={};s d=Bx(lstat(c,&r);d=d?d:Bx(lchown(a,b.st_uid,b.st_gid)y Fm(A&&lchown(a,-1,b.st_gid)?Eo:d;}s Gk(Cg,q){s a=Gm(He,0,[](v r{
#ifdef F_FULLFSYNC
F!fcntl(b,F_FULLFSYNC)Ax
#endif
Aw(fsync(r);}y Fl(n?ENOTSUP:a;}q Jq(){Db}s Et(Aq){Aw(rename(D)w}
#ifdef RENAME_NOREPLACE
s Hn(Aq){Aw(renameat2(Ez,c,Ez,a,RENAME_NOREPLACE)w}
#else
s Hn(k,k){h ENOTSUP;}
#endif
s Gl(Bm{Aw(unlink(j);}s Fh(Bm{Aw(rmdir(j);}q Jv(Cg,Bc&n{v b=open(He|O_CLOEXEC);a=b o b<0)h Eo!=ENOENT;q d=1,f=Q
#ifdef F_OFD_SETLK
E flock e={};e.l_type=F_RDLCK;e.l_start=5457496;e.l_len=1;f=!fcntl(b,F_OFD_SETLK,&e);e.l_type=F_WRLCK;d=fcntl(b,F_OFD_GETLK,&e)||e.l_type==F_UNLCK;
#endif
F!P{d=!flock(b,LOCK_EX|LOCK_NB)||Eo!=EWOULDBLOCK;}F!d)close(r;Da}u Gc(Bc j{close(v(j);}l Jw(){Db}l Jx(Ax q Jz(Fi&Ax u Ka(l){}q Kb(Ax K Hp(Ax
#endif
k Cu="the archive is damaged";E Ay{Cf*g;Cf*f;q b;q i(q G){b=b||!G;h!b;}k H()p{Ba?Cu:Q}Af()p{Df-g;}R Br{h i(g<P?*g++:Q}Be(){l G=Cj v z=0;i(z<64);z+=7){l x=Br;G|=(x&127)<<z o x<128)Dz}h G;}k As{Cf*G=g;An Br){}Ba?"":k(G);}Ay a(){l G=e();Cf*z=g;g+=i(G<=d())?G:0;h{z,g,0};}q t(l G){Ay z=*this;q x=z.e()==G&&!z.b;g=x?z.g:g;h x;}};l Lz(l j{J/2^(0-c%2);}K Ma(K c,R n{c^=a;B v b=0;b<8;++b)c=c>>1^(c&W*0xEDB88320;J;}K Mb(K Ab R*Ds{K d=~c;Au=0;An f<b)d=Ma(d,a[f++]y~d;}E Hs{p Fg*e;p Fg*c;Au;Af()p{J&&c->a>=48?Ct(f-1,(1<<24)-W+1:Q}Bd(Cp p{h e->b(d()>0?d():i);}Cm(Cp p{Ba(i)+d(w}q g(Ff i)p{Ff m=i Dg()>0)i.b=m.e=(R*)i.c+b(i.g),i.d=m.g=d(y e->c(m)&&(!c||c->c(i)w}};E Do{Be,a;Bc c;k(*A(p Do&b,Au,R*g,Cp;};E Dj{Be,c,f,g,d,a,b,i;};k Mc(p Do&Ae,Dj&r{Af=b.b+b.d,f=Ct(a-d,64);R e[64];k g=Ac(c,d,e,f)o g)h g;Ay i{e,e+f,0};b.i+=Bv;b.e=i.e();Ad=Fa.f=!Ad?0:Fa.g=Fa.d=Fa.a=Fa.b=d+(i.g-e);i.i(b.e<32&&Bv-1<(!b.e?Lr:(1<<24))&&b.d<=a-b.b&&(!b.e?Ad==0&&b.d==Bv:!Ad||(Ad>=32&&Ad<61))y i.H(w}Hs Kd(p Dj&j{h{Iy(C),Iy(c.j,Bj};}l Ke(p Dj&j{Hs a=Kd(j;h Ap?Bg(Av)+Ac:Q}k Md(Ik,Fe*P{Hs e=Kd(a)o!e.e||(!e.c&&O!=V)h "unknown method: the archive is damaged, or needs a later sfxgen";Bt=Ke(n;R*i=Du(g+1)o!i)h Dv;R*m=i+g-a.d;k t=Ac(D.b,m,a.A;Ff H{m,a.d,b,a.g,i,Cn,d,f}o!t&&!e.g(H))t=Cu;Fn(i,g+1 y t;}k Kf(Ik=0,Fe*f=V{k e=!b?Dv:!Ap?Ac(D.b,b,a.g):Md(D,b,d,P;K g=K(a.i+a.d y e||Mb(g,b,a.g)==Bg?e:Cu;}k Me(p Do&,l c,R*Ds{Lh(D,r;M}Do Mf(){h{0,l(Ct(1155,Em Iu/Em(k)*(8000*13/8))),0,Me};}p q Cl=1,Eu=0,Gn=1;E S{k z;Au,i,a;v d;k G;S*Y;l L;S*x;Be;S*g;Ai*c;q t;q As p{h Cl&&Bl;}q H()p{h Cl&&d==2;}q b()p{Df<512;}};E Dk{S*c;Bd;S*begin()p{J;}S*end()p{J+b;}};q Mg(Bm{B k a=c;*a;++a)F*a==47)M h*c!=0&&!Dx(c,".")&&!Dx(c,"..");}u Kg(I&Ab S&a,Ai*r{F Ar!=b)Kg(c,*Ar,r,Av(47);N(a.z);}u Mh(Ay&c,S&a,S*r{Af=C();Z(d<=(Cl?3:V);a.d=d<3?v(A:0;a.x=d==3?&a:0;q f=b&&b->As;S*e=f?0:b;Ar=f||!b?b:b->Y;Bt=C();B;g>0&&Ar;--g)e=Ar,Ar=e->Y;a.z=c.As;a.L=Gd(a.z)+(Ar?Ar->L+1:V;Z(!g&&Mg(a.z)&&a.L<=Ed&&(!e||Ja(e->z,a.z)<V)o a.H())a.G=c.m(w}k Mi(Ay&c,Dk&n{Bf b=4;Af=C()o!Z(d<=(1<<23)&&d<=Ac()/r)h Cu;a={Eq<S>(A,d}o!O)h Dv;S*f=Cj S&e:a)Mh(c,e,P,f=&e;J.H(w}u Mj(Ay&Ab Dk&n{B S&b:a)b.f=C(),Z(b.f<=(511|512)w}u Mk(Ay&Ab Dk&n{Bd=Cj S&d:a)b+=Lz(C()),Z(b-Iz<=Lt-Iz),d.i=b;}l Ml(Ay&Ab Dk&n{Bd=Cj S&d:n{F!d.d)d.a=C()o Cl&&d.x&&Z(d.a-1<l(&d-a.j))d.x=&d-d.a,d.a=d.x->a,Z(d.a>0&&!d.x->x);Z(d.a<=Ls-r;b+=d.a;}Ba;}S*Mm(Ay&Ab Dk&a,l&r{S*d[256]={};S*f[256]={};B S&e:a)F e.a>0&&!e.x){Bt=C()o!Z(g<256))M(f[g]?f[g]->g:d[g])=&e;f[g]=&e;}S*i=0;S**m=&i;B S*t:d)B*m=t;*m;m=&(*m)->g)(*m)->e=b,b+=(*m)->a;B S&e:a)F Cl&&e.x)e.e=e.x->e,e.g=e.x->g,e.x->g=&e;h i;
}E By{Do H;l Y,f,a,t;Ay m;Dj*d;l c,G;Dk b;S*z;S*g;l x,e;I L;q i()p{h z&&!z->d;}};k Kh(By&Ae,Dc=""){p Do&d=Ci;c.L=Dw("cut short: expected %# bytes, found #",b,d.e+a,d.e+d.n;J.L.c;}k Mn(By&c,l&a,l&r{Bf d=16;p Do&f=Ci o f.a<d)h Kh(c,d,"more than ");R e[64]={};Bt=Ct(f.a,64);k i=f.d(f,0,e,g)o i)h i;Ay m{e,e+g,0}o!m.i(m.Br==83&&m.Br==70&&m.Br==88))h Cu;Bn=m.Br o Bn-1>=2)h "unknown format: the archive is damaged, or needs a later sfxgen";l t=m.e();b=t+(m.g-e);c.t=m.e();a=m.g-e o!m.i(t>>62==0&&a<b&&c.t-1<(1<<28)))h Cu;Df.a<b?Kh(c,r:Q}k Ki(By&Ae,Bd,Af){Dj f{};f.b=a;B Aj=0;f.b+f.d<b;++c.j{k e=Mc(Ci,b,f)o e)h e o Aj<d)Ac[Aj]=f;}Bt=f.i+f.g;Cr=g-c.t;h g<c.t||(d>0&&d!=c.j?Cu:Q}k Mo(By&j{Cm=c.t;R*b=Du(a)o!b)h Dv;c.m={b,b+a,0};Cq=Cj Au=0;f<a&&!d;--c.j{p Dj&e=*Ac++;f+=e.g;d=f>a?Cu:Kf(Ci,e,b+e.i);Bu=e.a;}Da}k Mp(By&j{Cm=0;l&b=Bj;Cq=Mn(D,b)o!d)d=Ki(D,b,0)o!d)Ac=Eq<Dj>(c.j,d=!Ac?Dv:Ki(D,b,c.j;h d?d:Mo(j;}k Mq(By&j{Ay&a=c.m;Dk&b=N o!a.t(V)h Ao?Cu:"the archive needs a later sfxgen";Cq=Mi(a,b)Dg)Da Mj(a,r;Mk(a,r;c.x=Ml(a,b)o Ao)h Cu;Av=Mm(a,b,C);B S&f:b)F!f.Y)c.z=&f==Ad?&f:0;h a.H(w}Ay Mr(By&j{h Gn&&c.m.t(4)?c.m.a():Ay{};}k Ms(Ay Ab Dk&n{B Bd=0;Gn&&Ac()>Q){b+=Ct(C(),a.r;Af=C()o!Z(b<Ao&&d-1<r)Dz S&f=O[b];Ai&e=O[b-d];f.c=&e;Z(!f.Bw!e.Bw!e.c&&f.a==e.a&&f.e==e.e&&f.f==e.P;}J.H(w}E Ev{Cs;q(*A(Cs,Ai&P;k(*r(Cs,Ai&f,Be,Cf*g,Cp;Ai*c;};E Bs{k a;Ai*c;};E Dl{Dd*b;Cs;Bs(*A(Dl&e,p Ev&g);q f;Cg;};E Fs{Ai*a;template<class f>q c(Be,Bt,f i){An a&&a->e+a->a<=e)a=a->g;B Ai*m=a;m&&m->e<e+g;m=m->g){l t=Fd(e,m->e),H=Ct(e+g,m->e+m->a)o!i(*m,t-m->e,t-e,H-t))M}Db}q d(p Ev&f,Be,Bt){h!c(e,g,Bp(Ai&i,l,l,l){h!f.d(f.a,i);}w}Bs b(p Ev&f,Be,Cf*g,Cp{Bs m{};c(e,i,Bp(Ai&t,l H,l G,l z){F f.d(f.a,t))m={f.b(f.a,t,H,g+G,z),&t};h!m.a;}y m;}};l Dp(l&j{h Bk(c,V;}E Ht{q d,f;K G,e;l H,t,c,z;static u a(u*x,l Y){Bk(((Ht*)(x))->z,Y);}Fe g(){h{a,this,0};}static u i(I&x){Bf Y=40;An x.a<Y)x.g(32);x.g('\r');Es(1,x.c,x.n;}u m(Dd&x){Bf Y=250,L=1<<16;K Am=d?Hp():e o Am-e<Y)h;e=Am;f=1;l Ca=Am-G,Ah=H+t*(Dp(z)*L/(c+W)/L,Cb=Ct(Ah*L/(x.e+W,L),Ej=x.x*Cb/L/Ca/100;I Dy=Dw("#%","%",Cb*100/L)o Cb>0)Dy.b(Dw(", #.# MB/s","",Ej/10,Ej%10).j,Dy.b(Dw(", # s left","",Ca*(L-Cb)/Cb/1000+W.j;i(Dy);}u b()p{I x o f)i(x);}};E Cv{By b;Ev z;Ht m;Cs;u(*j(Cv&Am,l Ca,Fs&Ah);l t;Fi Y;Bs e;l G,L,i,f,x;q d(){Bk(f,1 y!Dp(x);}u H(){Bk(f,~l{0}w}u g(Fs&Am,k Ca,l Ah,Cf*Cb,l Ej){An Dp(L)<Ah&&!Dp(x))Fo()Dg()){Bs Dy=Ca?Bs{Ca,0}:Am.b(z,Ah,Cb,Ej)o Dy.a&&!Bk(x,W)e=Dy;l Lf=Dp(L);Bk(L,Fd(Ah+Ej,Lf)-Lf);}H(w}};Cv*Mt(p Dl&Ab Ev&n{Cz*b=Eq<Cv>(1)o r{b->b=*N;b->z=a;b->L=O?O->e:~l{0};Ht&d=b->m;d.d=Bj&&Kb();d.G=d.e=Hp();d.t=b->b.e;Bb=b->b.G;
}Ba;}u Kj(u*j{Cv&a=*(Cv*)c;Fs b{Ao.g};B Af=Q!Dh&&!Dp(a.x)&&(d=Bk(a.G,W)<a.t;)O(a,d,r;Bk(a.i,W;}l Mu(Dd&j{Cm=1;B Bd=0;b<Aj;++r{p Dj&d=Ac[b];a=Fd(a,d.g+Ke(A w}h Ct(Jw(),Fd(Ct(Jx()/2,(768<<20))/a,2)w}u Mv(Cv&Ae){An Dp(Z)<a&&!Dp(c.x)&&!Dh)Fo(),c.m.m(N);c.m.b(w}l Mw(Im,Be){Aj=b;c.t=a;Cr=Z=0;Bn={Kj,&c};Bt=0;An g<Ct(e,n&&Jz(Bn))++g;h g;}Bs Mx(Cv&Ae){Mv(D)o Dh)Bk(c.x,W;An Dp(Bj)>0&&!(c.z.c&&Dh))Fo();Ka(n;h Dh?Bs{Gb,0}:C;}Bs My(Im){Be=Mw(D,b,Mu(N))o!e)Kj(&j;h Mx(c,e);}u Mz(Cv&Ae,Fs&r{p Dj&d=N.d[a];Au=d.i-N.t;q e=Ac()&&b.d(c.z,f,d.g);Ci();Fe g=c.m.g()o e){R*i=Du(d.g);Av(b,Kf(N.H,d,i,0,&g),f,i,d.g);Fn(i,d.g);}g.c(d.g-g.r;}Bs Na(Dl&Ab Ev&n{Cv*b=Mt(D y b?My(*b,b->Ad,Mz):Bs{Dv,0};}Bf Dq=448;E Hu{q a,c,f;Bd;Cq;};E Kk{q a,d,g,b,c,f,e;};E T{Ai*b;k z;T*Y;Au;q g,d,x,Dy,Ca;v c;Bh e;q H,Ej;Cm;Kk Ah;q i()p{h Eu&&Dy;}q Cb()p{h Eu&&Ag 5;}q L()p{h Eu&&Ag 4;}q As p{h!b||b->m(w}q Am()p{J==2||Ag 3;}q G()p{h Am()&&!(Gn&&Ah.e);}q t()p{h!Y||Y->e.Bl;}};E Az{T*i;Bd;Dl*c;Hu e;q f;T*begin()p{h i;}T*end()p{h i+b;}T&g(Ai&m)p{h i[&m-c->b->Ad+1];}};E X{k a;De*b;q Br p{h a!=Q}};X Kl(p Az&Ab Bs&n{h{Bg,O?&Av(*a.j:0};}u Hv(I&Ab T&n{F Ar)Hv(c,*Ar);Cd Dx(a.z,"."))h;N(a.z);Av(47);}I Bz(De&j{I a o Bn)Hv(a,*Bn);Ao(c.z y a;}u Nb(T&Ab S&a,T&b,p Hu&A{N=&a;c.z=a.z;Bn=&b;Bj=Cn&511&~d.b;Ac=a.As&&Bb;c.x=a.As&&!(Bj&128);Bv=1;}k Km(Az&c,k Ds{p Dk&d=Aj->b->b;N=d.b+1;Z=Eq<T>(N+b)o!Z)h Dv;Z->z=a;Z->d=1;B Ai&f:d)Nb(Av(P,f,f.Y?Av(*f.Y):*Z,C);M}Cc>X Ft(If{B T&f:n{k e=d(b,f)o e)h{e,&f};}h{};}Cc>X Nc(If{B T*f=a.end();f!=a.begin(w){k e=d(b,*--f)o e)h{e,f};}h{};}E Hw{v Y;k x;q a,z,g,f,c,i;p k*G;l H;Cq;q m,e,b;Aa**t;};l Kn(Aq){Bd=Cj;*a&&!Dx(D);a+=Gd(n+W++b;Ba;}k Nd="Usage: % [OPTION]... [PATH]...\nExtracts all, or each PATH, which may hold * ? [a-z]\n  -C, --target DIR          extract there\n  --force                   replace files that differ\n  --same-permissions        ignore the umask\n  --keep-directory-symlink  follow a link to a folder\n  --nodiskspace             do not check for space\n  --stdout                  write to standard output\n  --list                    list the entries\n  -l, --long                list with modes and times\n  --check                   check for damage\n  --info                    describe the archive\n  -q, --quiet               say nothing but errors\n  -h, --help                describe the options\n";k Hx(Aa**&c,k n{Dc=Hf(*D),d=!b?b:*b==61?b+1:*b==0?Eb:"" o!d||!*d)M c+=*b==0?1:0;Da}k Ne(Hw&c,Aa**n{q*p b[]={&c.z,&c.z,&Z,&Z,&Bu,&Av,&Bj,&Aj,&c.m,&C,&N};Aa**d=a;Cr=d;B;*a;++n{k f=*a;Be=Kn(f,"-q\0--quiet\0-l\0--long\0--force\0--same-permissions\0--nodiskspace\0--keep-directory-symlink\0--noexec\0--keep\0--accept\0"),g=Kn(f,"--list\0--check\0--info\0--stdout\0--help\0-h\0");k i=Al e<Em b/Em*r*b[e]=1;Cd(i=Hx(a,"-C"))||(i=Hx(a,"--target")))c.x=i;Cd(i=Hx(a,"--base")))Ac=i;Cd g<=5&&!Bn)Bn=v(Ct(g+1,5));Cd Dx(f,"--")){c.t=a+1;Dz
}Cd*f!=45&&*f)d[Ci++]=*a Ep Df;}Bn=Z&&!Bn?1:Bn;M}I Nf(Aq){I b=Dw("%: ",j;b.b(n;Bv('\n' y b;}v Dm(Aq,v r{I d=Nf(D);Es(1,Bb,d.n;Ba;}E Bi{k z;Hw i;By b;Dl c;Cq;s m;I H;u Y(p u*L,l Am){m=m?m:Es(0,L,Am);}u G(k L,k Am,l Ca=0,l Ah=V{I Cb=Dw(L,Am,Ca,Ah);Y(Cb.c,Cb.n;}v t()p{h m?Dm(Io,Ck(m),W:Q}v e(p X&L,k Am="")p{I Ca;Ca.b(L.n;Ca.b(Am y Dm(L.b?Bz(*L.r.c:Aj?Aj:z,Ca.c,W;}v g(k L)p{h Dm(z,L,W;}k x()p{h i.x?i.x:".";}v f(k L,v Am)p{h Gd(x())-1<Ed?0:Dm(L,"is empty or too long",Am);}Az a(){l L=Fp(V;Fp(L);Hu Am{i.a,i.c,i.f,i.g?0:L,d?d:""};h{0,0,&c,Am,0};}};q Ng(k&c,Aa n{Aa b=*c++o b!=91)Ba==a||b==63;q d=*Ag 33||*Ag 94,f=!d;B c+=d?1:Q*c!=93;++j{Aa e=*c o!e)M c+=Eb==45&&c[2]&&c[2]!=93?2:0;d=a>=e&&a<=*c?f:d;}++c;Da}q Nh(Aq){Dc=0,d=a;An*a)F*Ag 42)b=++c,d=a;Cd*a==47&&(!*c||Dx(c,"/")))Db Cd*c&&Ng(c,*n)An(*++a&192)==128&&c[-1]==63){}Cd b)c=b,a=++d Ep Dz M}q Ni(k Fb{c+=Hf(c,"./")!=0?2:0;I b;Kg(b,a,V;Bv(47);Cq=Hf(Ad,j;h Dx(c,".")||Nh(Ch.j||(Bw(d==Ad||*d==47||d[-1]==47)w}v Nj(Bi&j{p Dk&a=N.b;B S&b:a)b.t=Z.H>Cj Af=0;d<Z.H;++A{k f=Z.G[d];q e=Cj S&b:a)F Ni(f,r){e=1;B S*g=&b;g;g=g->Y)g->t=Q}F!e)h Dm(f,"matches nothing in the archive; see --list",W;}M}k Go="/new",Gp="/old",Gq="/done",Hy="/unsynced";Bf Ew=640;E _{Az e;q b,a,c,d,f;I L;};Cx Ko=k(*)(Ak;E Ex{_&d;X c;Ex&a(Ko P{c=Aj()?c:Ft(Is}Ex&b(Ko P{c=Aj()?c:Nc(Is}};T&Gr(De&j{T*a=Bn;An a->i())a=a->Y;h*a;}I Gs(p _&Ab T&a,k r{I d;Hv(d,n;d.b(".sfx-");d.f(C.c->b->n;d.b(r;Da}I Nk(p _&Ab T&n{I b=Gs(c,Gr(n,Gp);Bv(47);b.f(&a-C.i y b;}u Kp(I&Ab T&n{F Cl&&Ar->Ah.b)Kp(c,*Ar);Av(47);N(a.z);}I Hz(p _&Ab T&n{De*b=Ar;An Cl&&b->Ah.b)b=b->Y;I d=Gs(c,*b,Go);Kp(d,n;Da}s Cw(Co{h Fm(j?0:c;}s Gt(T&c,k Ds{q d=Cl&&c.As&&!(b&128);s f=Eg(a,d?b|Ew:r;c.Ah.d|=Bw!f;Df;}s Ia(T&j{q a=Cl&&c.x&&!c.Ah.Bw C.Bl&&!(C.f&128 y a?Cw(Gt(c,Bz(j.c,C.P):Q}s Kq(p Ak{Bq=Ia(n;Cq[]={"",Go,Gp};B k f:A{F b)Dz I e=Di,P;b=Fr(e.c,Dq)o Dn(r){Bh g;s i=At(e.c,g,V;q m=g.Bl&&(g.g==Gh()||g.g==Ap.g);b=m||i?i:b;}U.a|=b==Q}Ba;}k Fu(Ak{Bq=0;Cq[]={Go,Gp,"",0};B k f:d)F N&&U.a&&!r{I e=f?Di,P:Bz(n;b=Cw(Gk(e.c,W);b=Gf(r?0:b;}Bo(r;}s Kr(Aq){Bq=Hn(D)o!Fm(r)Ba;b=Gj(D)o!b)h Gl(j;Bh d o!Fm(r||At(a,d,V||d.Dt)Ba;h Et(D);}s Eh(Bm{Bh a;Bq=At(D,0 y a.Ec?b:a.Bl?Fh(j:Gl(j;}k Nl(Ak{F O!=3||a.As||!Jq())M Bq=Gj(Fc,Ee.j;U.c=!b;Bo(Cw(r);}s Ks(p Ak{U.c=1;h Et(Fc,Ee.j;}k Nm(Ak{F!a.L())M Bq=Ia(*Ar);b=b?b:Ia(n;Bo(b?b:Ks(D)w}k Nn(Ak{F!a.Am()||!a.t())M q b=U.c;U.f=1;s d=Al Eu&&a.Ej)U.c=1,d=Fr(Ee.c,Dq);Cd O==3&&!b)d=Ks(D)o!d)d=(b?Et:Kr)(Ef.c,Bz(n.j;U.g=d!=0;h Dn(A?"something else took this name meanwhile":Ck(A;}k No(_&,T&j{F!c.Cb())M I a=Bz(j;Bq=Gt(D.c,Bj);c.Ah.f=!b o!r{b=Gk(O,c.As y Ck(Fl(r?0:Cw(r);
}Bo(C.g==Gh()?Cw(r:r;}X Kt(_&c,k n{B T&b:C)F b.Ah.n{s d=Hm(Gs(Ch,n.c,384 y{Dn(A?0:Ck(A,&b};}h{};}X Np(_&j{Ex a{c,N?X{}:Kt(c,Hy)};Bg(Nl).a(Fu).b(Nm).a(Nn).b(No).a(Fu y O.Br||!N?O:Kt(c,Gq);}k Nq="is a link to a folder; --keep-directory-symlink follows it";k Ku(Az&,T&j{C.d=4;Ci=Al Bn&&!Jk(c.z))h "this system cannot hold the name" o!c.t())M I a=Bz(j;Bq=At(O,C,0)o C.d==2&&c.As){Bh d;b=At(O,d,W;Ci=d.Bl&&!Ac Dg.Bl&&Ac)C=d;}Bo(r;}k Kv(p Az&c,T&n{O=3;q b=Bj&&!Ap.Bw(Ao->b()?l(Ap.i)==Ao->i:!Ap.n;h C.a||b?0:"exists and differs; --force replaces it";}k Nr(Az&c,T&n{v b=Ap.d o!Ao||Ea||Ao->t)M Ai&d=*Ao;O=b==4?2:Al b==4||(b==d.Bw(d.As||(d.H()&&Jn(Fc,d.G)))))h Al!b&&!d.Bw Ap.a==d.n{O=1;M}Ba==1?"a folder is in the way; choose another target":Cl&&a.H?Nq:Kv(D);}q Ns(u*Fb{h((Az*)(j)->g(n.Ag 1;}k Nt(Ip{T&e=((Az*)(j)->g(n;R*g=Du(f)o!g)h Dv;s i=Jm(Bz(e).Ch,g,P;l m=i;B l t=0;t<f;++t)m|=g[t]^d[t];Fn(g,P;Bk(e.a,m y Ck(Fl(i)?0:i);}k Nu(Az&c,T&n{F O!=1)M O=0;h Bg?Kv(D):Q}X Nv(Az&j{X a{};B De&b:c)F Ad==W{Dl&d=*Aj;a=Kl(c,d.d(d,{&c,Ns,Nt,0}));Dz}h O()?a:Ft(c,c,Nu);}X Nw(Az&j{X a=Ft(c,c,Ku)o!O())a=Ft(c,c,Nr y O()?a:Nv(j;}k Kw(Ak{Bf b=2;Cq=a.As?Ku(C,n:Al a.x&&Ap.Bl&&(Ap.f&(Ew|r)==Ew)U.d=1;Da}k Nx(Ak{h U.a?Ck(Eh(Di,Gq).j):Q}s Ny(p Ak{I b=Bz(n,d=Ef,f=Ee;Bh e,g,i;s m=At(Ad,e,V;m=m?m:At(Bb,g,V;m=m?m:At(f.c,i,0)o m)h m;q t=e.Dt&&(g.Ec||g.b(e)),H=i.Dt&&i.d!=1;U.g=1 o t&&(!H||e.Bl))m=g.Ec?Et(Ad,d.j:Gl(Ad)o m||!H)h m?m:Eh(f.j;h t||e.Ec?Et(f.Ch.j:Q}k Nz(Ak{F Ea||!(U.f||U.j)M Bo(a.Cb()?Gt(a,Bz(n.D.e.P:Ny(D)w}k Oa(Ak{F!Ea)h Al U.j{F!a.t())h "cannot be brought back, since its folder is gone";I b=Bz(n,d=Ee;Bh f,e;s g=At(Ad,f,V;g=g?g:At(Bb,e,0)o!g&&e.Dt&&!e.b(P)g=Kr(Bb,Ad)o g)Bo(g);}h Kw(D);}X Kx(_&j{Ex a{c,{}};h Bg(Nx).a(Fu).b(Nz).a(Oa).c;}k Ob(Ak{Kk&b=U;b.b=Al Ar&&!Ar->Ah.a)Bv=!Ea&&Ar->Ah.b o!Cl||!Bv||!a.As)M I d=Ef;Bh f;s e=At(Bb,f,V;b.b=f.Bl;Bo(b.b&&(f.f&Dq)!=Dq?Cw(Eg(Bb,Dq)):e);}k Oc(Ak{Bq=U.c?Eh(Ee.j:Al Gg(r){Ac=1;M}F!b&&U.g)b=Eh(Ef.c)o!b)U={U.a,U.d,0,0,0,0,0};Bo(r;}k Ky(_&Ab T&a,Dc,k A{F!U.a)M s f=Eh(Di,r.j;Bo(f?f:Eh(Di,A.j);}k Od(Ak{Dc=Ky(D,Go,Gp y b?b:Fu(D);}k Oe(Ak{h Ky(D,Hy,Gq);}k Of(Ak{Bq=U.a?Eh(Di,"").j:0;U.a&=b!=0;Bo(r;}k Og(_&,T&j{s a=Al Cl&&c.Ah.A{I b=Bz(j;Bh d;a=At(Ad,d,Ac)Dg.Bl&&(d.f&Ew)==Ew)a=Cw(Eg(Ad,d.f&~Ew)w}c.Ah.d&=a!=0;Bo(n;}X Kz(_&j{Ex a{c,{}};Bg(Fu).a(Ob).b(Oc)o Bu||!C.f)Bg(Od).a(Oe).a(Of).b(Og y O;}q Gu(p I&c,s&n{Bh b;a=a?a:At(Aj,b,0 y!a&&b.Dt;}k Oh(Ak{Dc=Kw(D)o b)Ba;s d=Al a.g&&!Ea&&Ap.Bl&&Gu(Di,""),A){d=Kq(D)o Dn(A)h "holds a journal (.sfx-NUMBER) that is not this user's; remove it";N=1;Bu|=Gu(Di,Gq),A;C.f|=Gu(Di,Hy),A;
}F Ar&&Gr(n.Ah.a)U.g=!Ea,U.c=Gu(Ee,A,Aj|=U.c;Bo(A;}X Oi(_&j{X a=Ft(C,c,Oh)o!O()&&Aj&&!Bu)a=C.e.a||C.f?Kx(j:X{"a run with --force was cut short here; run it again",C.i}o!O())a=Kz(j;C.f&=!Bu;Bu=0;h a;}k La="this file system takes it and another entry for one name; choose another target";X Oj(_&j{Bf a=4096;De*b=0;Af=Cj De*f=C.begin(w;++P{q e=f==C.end()o!e&&!f->Am())continue o e||(f->t()&&(!b||b->e.c!=f->Y->e.j)){Bt=b?Jo(Bz(*r.j:Al g<A{c.L=Dw("no space: # bytes needed, # free%",C.e.d,d,g y{c.L.Ch};}F e)h{};b=f->Y;d=Q}d+=(f->b->a+a-W/a*a;}}k Ok(Ak{F!O||a.Cb()||!a.t()||Gr(n.Ah.a)M Bq=Kq(c,Gr(n y Dn(r?"something else has the name of its journal":Ck(r;}q Ol(p _&c,T&a,k r{F Ao->j{De&d=C.g(*Ao->j;U.g=U.e=Bb==O&&d.f==Cn&&(O==2||d.e.b(Ap))&&!Gj(Hz(c,A.c,r;}h U.e;}k Om(Ak{Bf b=384 o!a.Am())h Al Dh)h Gb;Ai&d=*Ao;I f=Ef o Gn&&Ol(D,f.j)M Be=Cn&511;s g=d.As?Fr(f.c,e|Dq):d.H()?Jp(f.c,d.G):Hm(f.c,e|r;U.g=!Dn(g);U.b=d.As&&!g;h Dn(g)?La:Ck(g);}k On(Ak{Bh b{};s d=Al!Cl||a.Am()||Ea||!Ar||Ao->t)h Al Ar->Ah.n{d=At(Ef.Ch,0)o b.Dt)h La;}F!Bw a.g&&!U.a)d=At(Di,"").Ch,V,U.a=b.Bl;Bo(A;}q Oo(u*Fb{h((_*)(j)->e.g(n.G(w}k Op(Ip{p _&e=*(_*)c;I g=Hz(e,e.e.g(n y Ck(Jr(g.Ch,d,f)w}s Oq(T&c,k Ds{Af=c.As?Dq:Dq&~64 o N->H()||((b&A==Bw!(Eu&&c.Ca)))h Al c.As){Bh f;s e=At(a,f,0)o f.Ec)h e;b|=f.f&3584;}J.t()?Gt(D,r:Eg(a,r;}k Or(Ak{F!a.G())M Ai&b=*Ao;I d=Ef;s f=O==3?Jt(Fc,d.j:0;Be=f?Cn&511:Cn;f=Cw(f)o!f&&b.b())f=Cw(Js(Bb,Bc(b.i)))o!f&&N&&!b.H())f=Cw(Gk(Bb,b.As))o!f)f=Cw(Oq(a,Bb,e)y Dh?Gb:Ck(P;}X Os(_&j{p Az&a=C;Ex b{D.e.f?X{}:Oj(j}o!b.a(Ok).a(Om).a(On).Aj())Ad=Kl(a,O->d(*O,{&c,Oo,Op,0})y b.b(Or).c;}E Ot{k f;Bc a;q c,g[Ed+1];I e(Cp p{I m;m.b(P;m.e(i y m;}Dc(Cp{s m=0;Bh t;B l G=1;f[G-1];++G)F!f[G]||Hk(f[G])){I z=e(G);s x=At(z.c,t,1)o!x&&t.Ec){x=Fr(z.c,i);g[G]|=x==0;s Y=At(z.c,t,W;x=x?x:Y;}m=t.Bl?0:m?m:x;}h m||t.Bl?Ck(m):"Not a directory";}Cq(Cp{B;;Fo()){k m=Dh?Gb:b(i);c=!m&&Jv(f,a)o m||c)h m;}}u H(q i)p{B l m=Ed;i&&m>Q--m)F g[m])Fh(e(m).c)o c)Gc(n;}};E Ib{Cs;X(*r(Cs,_&A;X(*j(Cs,_&A;};l Lb(p Az&j{Cm=Cj De&b:c)a+=Ad!=0?1:0;h a;}q Ou(p Az&j{B De&a:c)F a.L()||(Ap.Dt&&Ap.d!=W)Db M}X Lc(_&c,X(*n(_&j){h a(j.Br?a(j:X{};}X Ov(_&Ab Ib&n{X b=Oi(c)o Ad()&&!Ac)Ba;X d=Ao(Bg,j;q f=!Bb()&&Lb(C)>Al Ad())Df?b:d;X e{}o P{N=Ou(C);d=Os(c)o!Bb())d=Np(j,e=Bb()?Lc(c,Kx):e;}Bu=!Bb();e=e.Br?e:Lc(c,Kz);Bj=e.c(y Bb()||Ac?d:e;}X Ow(_&Ab Ib&n{Bd=Fp(V;Ot d{};d.f=C.i->z;X f{d.d((511&~r|Dq),C.i}o!f.Br)f=Ov(D)o!f.Br&&O)f=O(Bg,j;d.H(f.Br);Fp(r;Df;}v Ox(Bi&c,_&a,p Ib&r{p Az&d=Ap;Ai*f=N.z;Ci=Bz(f?d.g(*P:*d.i);X e=Ow(a,b)o e.Br)h C(e,!Cn?"":Bg?"; the new files are in place; run this again to clear the old":"; could not be undone; run this again to mend it")o a.d)Dm(Ci.c,"an old file is in use; run this again later to remove it",V;M
}u Oy(Bi&Ab Az&n{Bd=Cj Ai&d:N.b)b+=d.t?0:1;Au=Lb(a)o Z.z)h o!f&&b>0)Cr("% is already there\n",Ci.j;Cd N.i())Cr("Wrote % (# bytes)\n",Ci.c,N.x)Ep Cr(f==b?"Wrote % (# entries)\n":"Wrote % (# entries; # already there)\n",Ci.c,f,b-P;}X Oz(u*,_&j{h Nw(C);}v Pa(Bi&j{_ a{};Ap=Bu();Dc=Km(Ap,c.x(),V;v d=b?Av(r:Ox(D,{0,Oz,0})o!d)Oy(D.e y d;}u Pb(I&Ae){Bf b=86400;p Af=2208988800;Bf f=62648012;a+=d;Be=1900,g=1;B;;e+=g/12,g=g%12+W{q i=g==2&&e%(e%100==0?400:4)==0;l m=(28+(f>>g*2&3)+(i?1:V)*b o a<m)Dz a-=m;}Bj(e);l t[]={g,a/b+1,a/3600%24,a/60%60,a%60};k H="-- ::";B l G:t)Av(*H++),Bj(G/10),Bj(G%10);}u Pc(Bi&Fb{I b;Bv("-dl"[a.d]);B v d=9;d-->Q)Bv((Cn>>d&W?"xwr"[d%3]:45);Bv('\t')o Ao())Pb(b,a.i);Bv('\t');Bn(Ad,b.n;}u Pd(Bi&Ab T&a,k r{Ai&d=*Ao Dg.t)h o Z.i)Pc(c,A;Cr(d.As?"-\t%/":d.H()?"-\t%":"#\t%",Fc,d.n;Cr(d.H()?" -> %":"",d.G);Cr(*b?"\t%\n":"\n",r;}v Pe(Bi&j{Az a=Bu();Dc=Km(a,".",0)o b)J.g(r;B Ai&d:N.b)Pd(D.g(A,"");J.t(w}q Ld(u*Fb{J?Ag&a:!a.t;}k Pf(u*,Ai&,l,Cf*,l Ax k Pg(u*,Ai&,l,Cf*Ae){Bo(Es(0,D)w}Bs Ph(Bi&j{Bs a{};B S&b:N.b)F!Bg&&!b.t&&b.a>0)a=c.Ac(Aj,{&b,Ld,Pg,&b}y a;}v Pi(Bi&j{v a=Z.Y o a==1)h Pe(c)o a==3){Cr("Entries: #\nBytes: #\n","",N.b.b,N.x);J.t(w}q b=a==4 o b&&!N.i()&&!Z.H)h Dm("--stdout","needs an archive of one file, or a PATH",2);Bs d=b?Ph(j:c.Ac(Aj,{0,Ld,Pf,0})Dg.n{Aj.c=Bb?Io:Aj.c;h C({d.a,0}w}Cr(b||Z.z?"":"% is intact\n",c.z);J.t(w}E Fv{};E Le{};u Pj(Fv&,By&){}k Pk(Fv&,Dd&j{J.G==C?0:Cu;}u Pl(Dl&,Le&,p Fv&){}E Ey{};u Pm(Ey&,By&){}k Pn(Ey&,Dd&Ax Dd&Po(p Ey&,Dd&j{J;}u Pp(Dl&,Ey&){}E Ei{};k Pq="";u Pr(Ei&,Ay&){}u Ps(Ei&,Ay&){}v Pt(Bi&,p Ei&Ax v Pu(Bi&Ab Ei&){J.i.t?Dm("--",Id):Q}v Pv(Bi&,Ei&Ax v Pw(Bi&,Ei&,v j{J;}E Gv{q c;};k Px="";Cc>k Py(Gv&,c&,By&Ax Cc>k Pz(Gv&,p c&,Dd&Ax Cc>v Qa(Bi&,Gv&,c&){Db}E Gw{};Cc,class a>u Qb(Gw&,p c&,p a&,Ay&){}Cc,class a,class b>k Qc(Gw&,c&,p a&,b&,Dd&Ax Cc>u Qd(Dl&,Gw&,p c&){}E Gx{Bi g;Ei a;Gv b;Fv d;Le f;Ey e;Gw c;};k Qe(Gx&j{Dd&a=Av.b;Dl&b=Av.c;Ey&d=C;Fv&f=Ac;k e=Pn(d,n;e=e?e:Qc(Aj,N,d,f,n;e=e?e:Pk(f,Po(d,n);Pl(b,Bj,P;Qd(b,Aj,Bj);Pp(b,d y e?e:Pz(N,f,n;}k Qf(Gx&j{By&a=Av.b;Av.c={&a,0,Na,!Av.i.z,0};Dc=Mp(n;Ay d{}o!b)Pr(Bu,a.m),b=Py(N,Ac,n,Pj(Ac,n,d=Mr(n,Pm(C,n,Qb(Aj,N,C,a.m),Ps(Bu,a.m);b=b?b:Mq(n;b=b?b:Ms(d,a.r;Ba?b:Qe(j;}v Qg(Gx&j{Bi&a=Av;p Hw&b=a.i;v d=Cn("--target",2);d=d?d:Nj(n;d=d?d:Pt(a,Bu)Dg)h d o Eu&&N.c)h Qa(a,N,Bj)o b.d)h Dm("--base","the archive is not a patch",2 y!b.Y?Pa(n:Pi(n;}v Qh(p Do&c,Aa**n{Gx b{};Bi&d=Bv;d.z=*a;d.b.H=c;k f=Ne(d.i,a+1)o f)h Dm(f,Id)Dg.i.Y==5){d.G(Nd,d.z);d.G(Pq,"");d.G(Px,"" y d.t(w}k e=Qf(b)o e)h d.g(e);v g=Pu(d,b.n;Jf();g=g?g:Pv(d,b.n;g=g?g:Qg(r;h Pw(d,b.a,g);
}v main(v,Aa**j{Hh(Qh(Mf(),Jg(j)w}
