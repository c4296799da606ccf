// g++ -std=c++17 -O2 THIS.cpp && ./a.out >poem
#include<stdio.h>
#ifdef _WIN32
#include<io.h>
#endif
#define j return
#define p unsigned
#define l const
#define m for(b
using i=p char;using r=p;using b=p long long;using v=l char*;int w(int a){j a-33-int(a>34)-int(a>63)-int(a>92);}v z[]={"l3;o>O&3#!f<ChHg;ja!d!!!dd_Wm&a]%!lx5`wU#&n$9-%*C7)gOd!B[*FjK![hr#5,MtCAc'4md[X%f>qTHJrUmQkg1-WT84~lx7-eXyTu#Y&u.Y:;d,oMDun[P^++#F`2yYBdol_7!u,Y$FBaAe,xDg|iB}|O]p2x4u4+<AWu[_f6-}4{`x7l/-NHfrOgwOf}lY{Ewk(30ylhVp-=q4Go++fFvWHpxQq4zovA<NVQ&+%uNZ]AQC#K[Rq-`^g+VHPa4a$c}ks3.q^I0clwoeV[}sWUm2Qfiy<x,gZyElM5.}&*1>&:1(~&zd2s:W]09@wW{1NA4l#+Y2vWL+/4mkaZcCCejH{W31e,Ki9GM={Y3P':_iqUb-g3'LVkn=Xz'.1I3BWj-Yt0b@YpInhX;+w|oK[UAgNm#<goAvX07[&L&K*F*i-eyKx`]qr*wX7KotQIU5C|=xS(E;=C7S(8}:;`$/x;@bJveSna{r49Qgqyi,XU3gpEfks}dtt0[;hrE86lI`KXo^]p](Og#K.t%]]Uo}Yz*D%>YD~y,c0MtN2H3ws<'0alZO/tx32Zcf9nfk!FI5%}wK!P0[NY>Tr%v}ft+n84NMQ>`|s@vn;;{l}#+|HY46.gQvBFf@;I(OoH%H9>>=mqO_9//|f(8]$#x5&_q>*-#o103WNqw_}[Jn_]~{<w8)E_:g@2TvH0mF!ZP|.{M8T^[[+_s;YlsQ`ZP=d}{uXb#BHO<KWvLVPiN@<`sWl[3=f`]A5Ks1a='FaJDBfe@^Ym}n#j{Ok,ym^vF0%}>nwIV=R`pe)N=%H^hE`6(oX9FYQb|zarw[Z'1|jxJ[7-J.^6~AfcDs<+2O^Pv[8+*AtgT3n_C}cif^8[;Q/:25Y<Je`O~,wY0}OO+5z{<OB1wEpm:sHhRufy2x=xy^elXrC'1O0gqIMNZH.alA<}u{al|@SuCuz_gaCyl}ta}1M#_|qS;4v}2{{zLurgfZoa9[ZN<WzN#~:4v{QD;+qvO|Di&|er>yl}laAZ@rir9|,O!PGL)^ANLL2<(|Cp#Wx|.c7qFxBGDdXrBlz!U6|(r*}}3,bRKz:@OU&zFxto#w+rT`*+>oufQ6RT,c.ISp.zk}<Of6Q{X|Q,<6Ofq}ZR8IRrWOSpYOUw0g6DW+=OLf]zoB2aqo`c3TrCB2tvT.|}p]}pCH,@iz&!"};
struct A{l i*d;b c;i*f;b e;void*a;};struct B{l i*a;b c,d;b f()l{b e=d/8,g=0;m h=e;h<e+8;++h)g=g<<8|(h<c?a[h]:0);j g<<d%8;}};bool C(i*a,b d,b c,b f,b e){if(f-1>=c||e>d-c)j 0;i*g=a+c;l i*h=g-f;m k=0;k<e;++k)g[k]=h[k];j 1;}struct x{r a,c;};b D(b){j 65536*sizeof(x);}bool E(l A&a){auto*d=(x*)a.a;B c{a.d,a.c,0};b f=257,e=9;m g=0;g<a.e;){b h=(1<<e)-f,k=c.f()>>(64-e);bool y=k/2<h;b n=y?k/2:k-h;c.d+=y?e-1:e;if(n==256){f=257;e=9;continue;}b o=1;if(n<256)a.f[g]=i(n);else{o=d[n].c;if(!C(a.f,a.e,g,g-d[n].a,o))j 0;}if(f<65536){d[f++]={r(g),r(o+1)};if((f-1)>>e!=0)++e;}g+=o;}j 1;}b s=280;b t(b a){b d=0;for(;a;--a){b c=(s++^7)%7720;v f=z[c/13/8000]+c/13%8000*2;d+=d+((w(*f)+w(f[1])*91)>>c%13)%2;}j d;}b q(){b a=t(8);j a>127?a+q()*128-128:a;}void F(i*a,b d,b c){b f=D(d);i*e=new i[f+c]();m g=0;g<c;++g)e[f+g]=i(t(8));E({e+f,c,a,d,e});delete[]e;}i u[2905];int main(){
#ifdef _WIN32
_setmode(1,32768);
#endif
m a=19;a<2924;){t(16);b d=(q()-1)%2905+1,c=q(),f=q(),e=s+c*8;F(u,d,c%965);p g=~(a+c);m h=0;h<d*8;++h)g=g/2^(g^u[h/8]>>h%8)%2*0xEDB88320;if(~g!=f||!fwrite(u,d,1,stdout)||fflush(stdout))j fputs("damaged, or out of space\n",stderr),1;a+=d;s=e;}}
